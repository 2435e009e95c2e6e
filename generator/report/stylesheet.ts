// The HTML report's look, light and dark.

import { Markup } from './markup.js';

export const STYLESHEET = new Markup(`
:root {
  color-scheme: light dark;
  --page: #fff; --ink: #1f2328; --faint: #59636e; --line: #d1d9e0; --panel: #f6f8fa;
  --link: #0b57d0; --token: #dcf2e0; --rule: #dde9fc; --bad: #b3261e; --bad-panel: #fdf0ef;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14181d; --ink: #e3e8ee; --faint: #9ba5b0; --line: #39414b; --panel: #1c2229;
    --link: #8ab4f8; --token: #1d3d28; --rule: #1f3454; --bad: #ff938a; --bad-panel: #33201f;
  }
}
html { scroll-padding-top: 3.5rem; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
nav {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1.5rem;
  padding: 0.6rem 1.5rem; background: var(--panel); border-bottom: 1px solid var(--line);
}
main { max-width: 72rem; margin: auto; padding: 0 1.5rem 4rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid var(--line); }
h3 { margin: 0; font-size: 1rem; }
small { margin-left: 0.75rem; color: var(--faint); font-weight: normal; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
pre, code, td, svg { font: 13px/1.5 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
pre { margin: 0.4rem 0; overflow-x: auto; }
table { border-collapse: collapse; }
th, td { padding: 0 1.5rem 0 0; text-align: left; vertical-align: baseline; }
td { white-space: pre-wrap; }
td:first-child { min-width: 8rem; max-width: 28rem; }
summary { color: var(--faint); cursor: pointer; font-size: 13px; }
article {
  margin: 0.75rem 0; padding: 0.6rem 1rem; overflow-x: auto;
  border: 1px solid var(--line); border-radius: 6px;
}
article:target { outline: 2px solid var(--link); }
article.conflict { border-color: var(--bad); background: var(--bad-panel); }
tr:target { background: var(--rule); }
tr.conflict { color: var(--bad); }
.items { padding-bottom: 0.4rem; border-bottom: 1px solid var(--line); }
svg { display: block; }
svg path, svg rect { fill: none; stroke: var(--faint); stroke-width: 1.3; }
svg text { fill: var(--ink); text-anchor: middle; white-space: pre; }
svg .token { fill: var(--token); }
svg .rule { fill: var(--rule); }
svg a:hover rect { stroke: var(--link); stroke-width: 2; }
svg .mark { stroke-dasharray: 3 3; }
svg .frame { stroke-width: 1; stroke-dasharray: 1 3; }
svg .caption { fill: var(--faint); font-size: 11px; }
`);
