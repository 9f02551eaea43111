'use strict';

module.exports = function (environment) {
  const isTest = environment === 'test';

  return {
    APP: isTest ? { autoboot: false, rootElement: '#ember-testing' } : {},
    EmberENV: { EXTEND_PROTOTYPES: false },
    environment,
    locationType: isTest ? 'none' : 'history',
    modulePrefix: 'dummy',
    rootURL: '/',
  };
};
