/** Langium's services for lmu. Its document builder is not among them, since that works on a whole file at each edit. */
import { createDefaultCoreModule, createDefaultSharedCoreModule, EmptyFileSystem, inject } from 'langium';
import type { LangiumCoreServices, Module, PartialLangiumCoreServices } from 'langium';
import { StatementValidation } from '../checks/validation';
import { LmuGeneratedModule, LmuGeneratedSharedModule } from '../generated/module';
import { StatementLinker } from '../scoping/linker';
import { LmuScopeProvider } from '../scoping/scope-provider';
import { lexerModule } from '../syntax/lexer';

interface OwnServices {
  readonly references: { readonly Linker: StatementLinker; readonly ScopeProvider: LmuScopeProvider };
  readonly validation: { readonly ValidationRegistry: StatementValidation };
}

export type LmuServices = LangiumCoreServices & OwnServices;

const LMU_MODULE: Module<LangiumCoreServices, OwnServices> = {
  references: { Linker: (services) => new StatementLinker(services), ScopeProvider: () => new LmuScopeProvider() },
  validation: { ValidationRegistry: (services) => new StatementValidation(services) },
};

export function createServices(
  recovers: boolean,
  more: Module<LangiumCoreServices, PartialLangiumCoreServices> = {},
): LmuServices {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), LmuGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), LmuGeneratedModule, lexerModule(recovers), LMU_MODULE, more);
}

const made = new Map<boolean, LmuServices>();

/** There are two sets, which differ only in whether their parser recovers from an error. */
export function services(recovers: boolean = true): LmuServices {
  const found = made.get(recovers) ?? createServices(recovers);
  made.set(recovers, found);
  return found;
}
