import type { Analysis } from '../../workspace/analysis';
import type { Location } from '../../syntax/spans';
import { isGlobalPrompt, locate, nameAt, namesakes, statementsOf } from './names';
import type { Name } from './names';
import type { Project } from './project';
import { binds } from '../../scoping/prompt-roles';
import { promptSites } from './prompt-sites';

export interface Reference extends Location {
  readonly role: 'binder' | 'use';
  /** Whether the name comes from here. A global prompt has many binders and no declaration. */
  readonly declares: boolean;
}

/** The binders and uses of the name at the offset: in all files of the project, or without one in its own. */
export function referencesAt(analysis: Analysis, offset: number, project?: Project): Reference[] {
  const name = nameAt(analysis, offset);
  if (!name) return [];
  const files = (): Analysis[] => project?.seeing(name) ?? [analysis];
  if (isGlobalPrompt(name.occurrence)) return promptReferences(name, files());
  return namesakes(name, files).map((each) => {
    const { role } = each.occurrence;
    return { ...locate(each, each.occurrence), role, declares: role === 'binder' };
  });
}

function promptReferences({ occurrence }: Name, files: readonly Analysis[]): Reference[] {
  return statementsOf(files).flatMap((placed) =>
    promptSites(placed, occurrence.name).map((site): Reference => ({
      ...locate(placed, site),
      role: site.actions.some(binds) ? 'binder' : 'use',
      declares: false,
    })),
  );
}
