import { STATUSES } from './types.js';

/** The totals are radio buttons that filter the list, so that the page needs no script. */
const filters = STATUSES.map(
  (status) =>
    `body:has(#${status}:checked) .repository:not(.${status}) { display: none; }`,
).join('\n');

export const style = `
:root { color-scheme: light dark; --line: #d5d9e0; --soft: #f5f6f8; --dim: #59636e; --good: #177333; --bad: #c2252f; --wait: #8a5d00; --link: #0b5fcc; }
@media (prefers-color-scheme: dark) {
  :root { --line: #363c45; --soft: #1b1f25; --dim: #9aa4b0; --good: #56cf72; --bad: #ff8580; --wait: #e0b03c; --link: #6db0ff; }
}
* { box-sizing: border-box; }
body { font: 15px/1.5 system-ui, sans-serif; margin: 0 auto; max-width: 72rem; padding: 2rem 1rem; }
h1 { font-size: 1.6rem; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; }
a { color: var(--link); }
header p, .details, .facts, .name small { color: var(--dim); }
.changed { --tone: var(--good); }
.failed { --tone: var(--bad); }
.pending { --tone: var(--wait); }
.unchanged, .ineligible { --tone: var(--dim); }
.warning { color: var(--wait); }
.totals { display: grid; gap: .6rem; grid-template-columns: repeat(auto-fit, minmax(7.5rem, 1fr)); }
.totals label { border: 1px solid var(--line); border-radius: .5rem; cursor: pointer; padding: .6rem .9rem; }
.totals b { color: var(--tone); display: block; font-size: 1.7rem; line-height: 1.2; }
.totals input { opacity: 0; position: absolute; }
.totals label:has(:checked) { background: var(--soft); border-color: currentColor; }
.totals label:has(:focus-visible) { outline: 2px solid var(--link); }
.repository { border-top: 1px solid var(--line); }
.repository > summary { overflow-wrap: anywhere; padding: .5rem .3rem; }
.repository > div { padding: 0 .3rem 1rem 1.4rem; }
summary { cursor: pointer; }
summary:hover { background: var(--soft); }
.status { color: var(--tone); display: inline-block; font-weight: 600; width: 7rem; }
.name { margin-right: .8rem; }
.facts { margin: 0 0 .6rem; }
pre { background: var(--soft); border-radius: .4rem; font: 13px/1.45 ui-monospace, monospace; margin: .4rem 0; max-height: 36rem; overflow: auto; padding: .7rem; tab-size: 4; }
ins { color: var(--good); text-decoration: none; }
del { color: var(--bad); text-decoration: none; }
pre i { color: var(--link); font-style: normal; }
.table { max-height: 30rem; overflow: auto; }
table { border-collapse: collapse; width: 100%; }
td, th { border-top: 1px solid var(--line); padding: .3rem .6rem; text-align: left; vertical-align: top; }
th { background: var(--soft); position: sticky; top: 0; }
${filters}
`;
