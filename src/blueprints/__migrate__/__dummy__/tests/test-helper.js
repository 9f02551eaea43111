import { setApplication } from '@ember/test-helpers';
import { start } from 'ember-qunit';
import { assert } from 'qunit';
import { setup } from 'qunit-dom';

import App from '../app';
import config from '../config/environment';

setApplication(App.create(config.APP));
setup(assert);
start();
