import { packages, root } from '@dross/checks/workspace';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Application,
  Converter,
  type ProjectReflection,
  DeclarationReflection,
  PageEvent,
  Reflection,
  ReflectionKind,
  type Router,
  TSConfigReader,
} from 'typedoc';
import { undocumented } from './comments.js';
import { GROUPS, stagePages } from './pages.js';

const home = join(root, 'tooling/reference');

/** Writes the site, and tells whether it is free of faults. Those are printed. */
export async function buildSite(folder: string): Promise<boolean> {
  const stage = mkdtempSync(join(tmpdir(), 'dross-reference-'));
  try {
    const app = await configure(stage);
    const project = await app.convert();
    if (project === undefined) return false;
    app.validate(project);
    for (const name of undocumented(project)) app.logger.error(`${name} has no doc comment`);
    await app.generateDocs(project, folder);
    return !app.logger.hasErrors() && !app.logger.hasWarnings();
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

async function configure(stage: string): Promise<Application> {
  const entries = packages().flatMap((each) => each.entries);
  const { readme, documents } = stagePages(stage);
  const app = await Application.bootstrap(
    {
      name: 'dross',
      // The built declarations are what users get: the compiler has taken the internal members out of them.
      entryPoints: entries.map(({ types }) => types.replaceAll('\\', '/')),
      tsconfig: join(home, 'entries.json'),
      skipErrorChecking: true,
      excludeExternals: true,
      disableSources: true,
      readme,
      projectDocuments: documents,
      sortEntryPoints: false,
      groupOrder: [...GROUPS, '*'],
      navigation: { includeGroups: true, includeFolders: false },
      headings: { readme: false, document: false },
      searchInComments: true,
      searchInDocuments: true,
      highlightLanguages: [
        'typescript',
        'tsx',
        'javascript',
        'json',
        'jsonc',
        'shellscript',
        'sql',
        'toml',
        'yaml',
        'cpp',
      ],
      ignoredHighlightLanguages: ['mermaid', 'csv'],
      customCss: join(home, 'site.css'),
      cleanOutputDir: false,
      hideGenerator: true,
      logLevel: 'Warn',
    },
    [new TSConfigReader()],
  );
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    nameModules(project, entries);
    liftMembers(project);
  });
  app.renderer.on(PageEvent.END, (page) => mendLinks(page, app.renderer.router!));
  return app;
}

/** Typedoc overlooks some links that Markdown allows, and leaves them pointing at the copy of a page. */
function mendLinks(page: PageEvent, router: Router): void {
  const { model, project } = page;
  if (!(model instanceof Reflection)) return;
  page.contents = page.contents?.replace(/(?<=<a href=")\.\/([\w-]+\.md)/g, (link, copy: string) => {
    const target = project.documents?.find(({ frontmatter }) => frontmatter.copy === copy);
    return target === undefined ? link : router.relativeUrl(model, target);
  });
}

/** Lists the members of a constant such as `Files` as those of a class are, in place of one long type. */
function liftMembers(project: ProjectReflection): void {
  for (const constant of project.getReflectionsByKind(ReflectionKind.Variable)) {
    if (!(constant instanceof DeclarationReflection) || constant.type?.type !== 'reflection') continue;
    const literal = constant.type.declaration;
    if (literal.children === undefined || literal.signatures !== undefined) continue;
    for (const member of [...literal.children]) {
      literal.removeChild(member);
      member.parent = constant;
      constant.addChild(member);
    }
    delete constant.type;
  }
}

/** Calls each module what users import, in place of its file's path. */
function nameModules(project: ProjectReflection, entries: readonly { specifier: string }[]): void {
  for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
    const specifier = `@dross/${module.name.replace('/dist', '').replace(/\/index$/, '')}`;
    if (!entries.some((entry) => entry.specifier === specifier)) {
      throw new Error(`No entry of a package is built as ${module.name}`);
    }
    module.name = specifier;
  }
}
