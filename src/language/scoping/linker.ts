/** Langium's linker, with references that are cheap to make: each of its own has three getters of its own. */
import { DefaultLinker, isLinkingError } from 'langium';
import type { AstNode, AstNodeDescription, CstNode, Linker, LinkingError, Reference } from 'langium';

export class StatementLinker extends DefaultLinker {
  override buildReference(node: AstNode, property: string, _refNode: CstNode | undefined, refText: string): Reference {
    return new LazyReference(this, node, property, refText);
  }
}

/** It is resolved when it is first followed, and keeps what it found. */
class LazyReference implements Reference {
  $nodeDescription: AstNodeDescription | undefined = undefined;
  error: LinkingError | undefined = undefined;

  constructor(
    private readonly linker: Linker,
    private readonly container: AstNode,
    private readonly property: string,
    readonly $refText: string,
  ) {}

  get ref(): AstNode | undefined {
    if (!this.$nodeDescription && !this.error) {
      const found = this.linker.getCandidate({ reference: this, container: this.container, property: this.property });
      if (isLinkingError(found)) this.error = found;
      else this.$nodeDescription = found;
    }
    return this.$nodeDescription?.node;
  }
}
