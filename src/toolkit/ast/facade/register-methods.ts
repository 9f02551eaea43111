import { CodemodError } from '../../errors.js';
import { Collection } from './collection.js';

type Method = (this: any, ...args: any[]) => unknown;

/** The methods of one name, by the node type that each is for. */
type Variants = Map<string, Method>;

const getterNames = new Set<string>();
const variantsByName = new Map<string, Variants>();

/** Adds methods to all collections, or to those of one type. A later one of the same name wins. */
export function registerMethods(
  methods: Record<string, Method>,
  type: unknown = 'Printable',
): void {
  for (const [name, method] of Object.entries(methods)) {
    const variants = variantsByName.get(name) ?? addDispatcher(name);

    variants.set(String(type), method);
  }
}

/** A method that is registered later takes the place of one of these. */
export function registerGetters(getters: Record<string, Method>): void {
  for (const [name, get] of Object.entries(getters)) {
    getterNames.add(name);
    Object.defineProperty(Collection.prototype, name, {
      configurable: true,
      get,
    });
  }
}

/** Gives collections a method that calls the variant for their type. */
function addDispatcher(name: string): Variants {
  if (getterNames.delete(name))
    Reflect.deleteProperty(Collection.prototype, name);

  if (name in Collection.prototype) {
    throw new CodemodError(
      `registerMethods: collections already have a method named "${name}".`,
    );
  }

  const variants: Variants = new Map();

  variantsByName.set(name, variants);

  (Collection.prototype as any)[name] = function (
    this: Collection,
    ...args: unknown[]
  ) {
    return chooseVariant(this, name, variants).apply(this, args);
  };

  return variants;
}

function chooseVariant(
  collection: Collection,
  name: string,
  variants: Variants,
): Method {
  const fitsAnyCollection = variants.has('Printable') || variants.has('Node');
  const needsNoCheck =
    variants.size === 1 && (fitsAnyCollection || collection.length === 0);
  const types = needsNoCheck ? [...variants.keys()] : collection.getTypes();

  for (const type of types) {
    const method = variants.get(type);

    if (method) return method;
  }

  throw new CodemodError(
    `${name}() needs a collection of ${[...variants.keys()].join(' or ')}, and this one holds ${types[0]}.`,
  );
}
