// What a recipe gets when it imports blitz/installer or @blitzjs/installer.
import * as prisma from '../../config/prisma.js';
import { produceSchema as produce } from '../../config/produce-schema.js';

export { getExecutorArgument, RecipeBuilder } from './builder.js';
export {
  addBabelPlugin,
  addBabelPreset,
  findModuleExportsExpressions,
} from './babel-config.js';
export {
  addBlitzMiddleware,
  addImport,
  customTsParser,
  withComments,
  withTypeAnnotation,
  wrapAppWithProvider,
} from './helpers.js';
export {
  transformNextConfig,
  transformNextConfig as transformBlitzConfig,
  wrapBlitzConfig,
} from './next-config.js';
export { paths } from './paths.js';
export { pushChild, wrapComponent } from '../../ast/facade/helpers/elements.js';
export { addDefaultImport, addNamedImport } from '../../ast/edit/imports.js';
export { setProps } from '../../ast/facade/helpers/props.js';

/** Blitz's Prisma helpers give promises. */
const later =
  <Args extends unknown[]>(edit: (...args: Args) => string) =>
  (...args: Args): Promise<string> =>
    new Promise((resolve) => resolve(edit(...args)));

export const addPrismaEnum = later(prisma.addPrismaEnum);
export const addPrismaField = later(prisma.addPrismaField);
export const addPrismaGenerator = later(prisma.addPrismaGenerator);
export const addPrismaIndex = later(prisma.addPrismaIndex);
export const addPrismaModel = later(prisma.addPrismaModel);
export const addPrismaModelAttribute = later(prisma.addPrismaModelAttribute);
export const produceSchema = later(produce);
export const setPrismaDataSource = later(prisma.setPrismaDataSource);
