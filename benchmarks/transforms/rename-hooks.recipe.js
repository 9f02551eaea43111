// No transform declares words, so each one searches every file's tree.
import { z } from 'create-v2-addon-repo/ast';
import { defineRecipe, dependsOn } from 'create-v2-addon-repo/toolkit';

const HOOKS = [
  'useCallback',
  'useContext',
  'useEffect',
  'useId',
  'useTranslate',
  'useLayoutEffect',
  'useMemo',
  'useReducer',
  'useRef',
  'useState',
];

export default defineRecipe({
  name: 'rename-hooks',
  options: { count: { default: 10, type: 'number' } },
  appliesTo: [dependsOn('react', '>=16.8')],
  steps: HOOKS.map((name, index) => ({
    transform({ source }, _api, { count }) {
      if (index >= count) return undefined;

      return z(source)
        .find(z.Identifier, { name })
        .replaceWith(`${name}Renamed`)
        .toSource();
    },
  })),
});
