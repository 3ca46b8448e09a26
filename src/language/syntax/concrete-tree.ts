/**
 * Takes the place of Langium's builder of concrete trees, whose nodes work out their ends again at each use and search
 * their parents for each token: 2,400 nested `let`s took it ten seconds. Comments never reach the parser, so a node
 * here needs only its range and its own tokens.
 */
import type { AstNode } from 'langium';

export class Extent {
  /** Negative until a token is read. */
  offset = -1;
  end = -1;
  /** Where the tokens that belong to the node and to none of its children start. */
  tokens: number[] = [];

  get length(): number {
    return this.end - this.offset;
  }

  cover(offset: number, end: number): void {
    if (offset < 0) return;
    if (this.offset < 0) this.offset = offset;
    this.end = end;
  }
}

const EXTENT = Symbol('extent');

type WithExtent = AstNode & { [EXTENT]?: Extent };

export function extentOf(node: WithExtent): Extent | undefined {
  return node[EXTENT];
}

/** The methods that `LangiumParser` calls. */
export class ExtentBuilder {
  private open: Extent[] = [];
  private current = new Extent();

  buildRootNode(): Extent {
    this.open = [];
    return (this.current = new Extent());
  }

  buildCompositeNode(): Extent {
    this.open.push(this.current);
    return (this.current = new Extent());
  }

  buildLeafNode({ startOffset, image }: { startOffset: number; image: string }): void {
    this.current.cover(startOffset, startOffset + image.length);
    this.current.tokens.push(startOffset);
  }

  addHiddenNodes(): void {
    // There are none.
  }

  construct(item: WithExtent): void {
    const finished = this.current;
    // A rule that only chooses another hands on that one's node.
    const inner = item[EXTENT];
    if (inner && inner !== finished) finished.tokens = finished.tokens.concat(inner.tokens);
    item[EXTENT] = finished;
    this.current = this.open.pop() ?? finished;
    this.current.cover(finished.offset, finished.end);
  }
}
