/** The extensions of each target's module and of its declarations. */
export const TARGETS = {
  ts: { code: '.ts', declarations: undefined },
  js: { code: '.js', declarations: '.d.ts' },
  cjs: { code: '.cjs', declarations: '.d.cts' },
} as const;

export type Target = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as Target[];
