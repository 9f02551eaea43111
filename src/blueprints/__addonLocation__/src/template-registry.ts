<%_ if (typescript) { _%>
import type <%= component %> from './components/<%= componentFile %>.gts';

/** Gives types to the names that apps use in .hbs templates. */
export default interface <%= registry %> {
  <%= component %>: typeof <%= component %>;
}
<%_ } _%>
