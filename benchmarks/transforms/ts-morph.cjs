// The peer of rename-export and move-module: node ts-morph.cjs MODULES rename|move FILE …
const [modules, kind, path, ...rest] = process.argv.slice(2);
const { Project } = require(`${modules}/ts-morph`);

const project = new Project({ tsConfigFilePath: 'tsconfig.json' });
const file = project.getSourceFileOrThrow(path);

if (kind === 'move') file.move(`${process.cwd()}/${rest[0]}`);
else file.getExportedDeclarations().get(rest[0])[0].rename(rest[1]);

project.saveSync();
