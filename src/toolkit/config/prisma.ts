// Edits of a Prisma schema. Each takes Prisma's own text, or a node of @mrleebo/prisma-ast.
import type {
  Block,
  BlockAttribute,
  Datasource,
  Enum,
  Field,
  Generator,
  Model,
} from '@mrleebo/prisma-ast';

import { CodemodError } from '../errors.js';
import { parseSchema, produceSchema } from './produce-schema.js';

type Member = Model['properties'][number];

/** Blitz recipes give a block attribute the kind `model`, as older versions of the library did. */
export type ModelAttribute = Omit<BlockAttribute, 'kind'> & {
  kind: BlockAttribute['kind'] | 'model';
};

function parseBlock<T extends Block>(
  type: T['type'],
  name: string,
  body = '',
): T {
  return parseSchema(`${type} ${name} {\n${body.trim()}\n}`).list[0] as T;
}

function parseMember(text: string): Member {
  return parseBlock<Model>('model', 'M', text).properties[0] as Member;
}

/** A node updates the block of its name. Text leaves such a block as it is. */
function addBlock<T extends Enum | Generator | Model>(
  source: string,
  type: T['type'],
  given: T | string,
  body?: string,
): string {
  const block =
    typeof given === 'string' ? parseBlock<T>(type, given, body) : given;

  return produceSchema(source, ({ list }) => {
    const present = list.find(
      (item) => item.type === type && item.name === block.name,
    );

    if (!present) list.push(block);
    else if (typeof given !== 'string') Object.assign(present, block);
  });
}

function editModel(
  source: string,
  name: string,
  edit: (members: Member[]) => void,
): string {
  return produceSchema(source, ({ list }) => {
    const model = list.find(
      (item): item is Model => item.type === 'model' && item.name === name,
    );

    if (model) edit(model.properties);
  });
}

/**
 * Adds an enum to a schema, unless it has one of that name.
 *
 * @example
 * addPrismaEnum(schema, 'Plan', ['FREE', 'PAID']);
 */
export function addPrismaEnum(
  source: string,
  given: Enum | string,
  values: readonly string[] = [],
): string {
  return addBlock(source, 'enum', given, values.join('\n'));
}

/**
 * Adds a generator to a schema, unless it has one of that name.
 *
 * @example
 * addPrismaGenerator(schema, 'docs', 'provider = "docs"');
 */
export function addPrismaGenerator(
  source: string,
  given: Generator | string,
  body?: string,
): string {
  return addBlock(source, 'generator', given, body);
}

/**
 * Adds a model to a schema, unless it has one of that name.
 *
 * @example
 * addPrismaModel(schema, 'Tag', 'id Int @id');
 */
export function addPrismaModel(
  source: string,
  given: Model | string,
  body?: string,
): string {
  return addBlock(source, 'model', given, body);
}

/**
 * Adds a field to a model, unless it has one of that name. A model that does not
 * exist is skipped.
 *
 * @example
 * addPrismaField(schema, 'Tag', 'name', 'String', '@unique');
 */
export function addPrismaField(
  source: string,
  model: string,
  given: Field | string,
  type = '',
  attributes = '',
): string {
  const field =
    typeof given === 'string'
      ? (parseMember(`${given} ${type} ${attributes}`) as Field)
      : given;

  return editModel(source, model, (members) => {
    const present = members.find(
      (item) => item.type === 'field' && item.name === field.name,
    );

    if (!present)
      members.splice(
        members.findLastIndex((item) => item.type === 'field') + 1,
        0,
        field,
      );
    else if (typeof given !== 'string') Object.assign(present, field);
  });
}

/** A model may have many indices, so those are told apart by their name, or else by their fields. */
function identityOf({ args, name }: BlockAttribute): string {
  if (name !== 'index' && name !== 'unique') return name;

  const values = args.map(
    ({ value }) => value as { key?: string; value?: unknown } | null,
  );
  const part =
    values.find((value) => value?.key === 'name') ??
    values.find((value) => value?.key === 'fields') ??
    values[0];

  return name + JSON.stringify(part?.value ?? part);
}

/**
 * Adds an `@@` attribute to a model. A model that does not exist is skipped.
 *
 * @example
 * addPrismaModelAttribute(schema, 'Tag', '@@map("tags")');
 */
export function addPrismaModelAttribute(
  source: string,
  model: string,
  given: ModelAttribute | string,
): string {
  const attribute: BlockAttribute =
    typeof given === 'string'
      ? (parseMember(given) as BlockAttribute)
      : { ...given, kind: 'object' };

  if (attribute.type !== 'attribute')
    throw new CodemodError(
      'A model attribute starts with @@, as in @@map("users").',
    );

  return editModel(source, model, (members) => {
    const present = members.find(
      (item) =>
        item.type === 'attribute' && identityOf(item) === identityOf(attribute),
    );

    if (present) Object.assign(present, attribute);
    else members.push(attribute);
  });
}

/**
 * Adds a named index to a model. A model that does not exist is skipped.
 *
 * @example
 * addPrismaIndex(schema, 'Tag', 'by_name', ['name']);
 */
export function addPrismaIndex(
  source: string,
  model: string,
  name: string,
  fields: readonly string[],
): string {
  return addPrismaModelAttribute(
    source,
    model,
    `@@index(name: ${JSON.stringify(name)}, fields: [${fields.join(', ')}])`,
  );
}

/**
 * Sets the provider and the URL of a schema's data source, or adds one.
 *
 * @param url As it stands in the schema: `env("DATABASE_URL")`, or a URL, which gets quotes.
 *
 * @example
 * setPrismaDataSource(schema, 'postgresql', 'env("DATABASE_URL")');
 */
export function setPrismaDataSource(
  source: string,
  given: Datasource | string,
  url?: string,
): string {
  const quoted = (text: string) =>
    /^("|env\()/.test(text) ? text : JSON.stringify(text);
  const block =
    typeof given === 'string'
      ? parseBlock<Datasource>(
          'datasource',
          'db',
          `provider = ${quoted(given)}\n${url ? `url = ${quoted(url)}` : ''}`,
        )
      : given;

  return produceSchema(source, ({ list }) => {
    const present = list.find((item) => item.type === 'datasource');

    if (!present) {
      list.push(block);

      return;
    }

    if (typeof given !== 'string') {
      Object.assign(present, block);

      return;
    }

    for (const setting of block.assignments.filter(
      (item) => item.type === 'assignment',
    )) {
      const old = present.assignments.find(
        (item) => item.type === 'assignment' && item.key === setting.key,
      );

      if (old) Object.assign(old, setting);
      else present.assignments.push(setting);
    }
  });
}
