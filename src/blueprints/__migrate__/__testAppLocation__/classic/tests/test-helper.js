<%_ if (build.hasFastBootTests) { _%>
import './vite-test-helper';

import { loadTests } from 'ember-qunit/test-loader';

loadTests();
<%_ } _%>
