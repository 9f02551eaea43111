import { holdOtherTypeCheckers } from './versions/hold-other-type-checkers.js';
import { overrideBrokenVersions } from './versions/override-broken-versions.js';
import { overrideHoistedPeers } from './versions/override-hoisted-peers.js';
import { pinTypeChecker } from './versions/pin-type-checker.js';
import { reportForcedVersions } from './versions/report-forced-versions.js';
import { reportShadowedDependencies } from './versions/report-shadowed-dependencies.js';

/** The steps that let the new packages and the old ones each install versions that work. */
export const settleVersions = [
  pinTypeChecker,
  holdOtherTypeCheckers,
  overrideBrokenVersions,
  overrideHoistedPeers,
  reportForcedVersions,
  reportShadowedDependencies,
];
