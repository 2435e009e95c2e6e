// What the run-time support must know of a C library: names, constants, and offsets in its structs.

export interface System {
  readonly stdin: string;
  readonly stderr: string;
  /** The signals by which a stack overflow may arrive. */
  readonly faultSignals: readonly number[];
  /** `struct sigaction`, which starts with the handler. */
  readonly sigaction: { readonly size: number; readonly flags: number };
  readonly SA_ONSTACK: number;
  readonly SA_SIGINFO: number;
  readonly SA_RESETHAND: number;
  /** `stack_t`, which starts with the base. */
  readonly stack: { readonly flags: number; readonly size: number };
  readonly SS_DISABLE: number;
  readonly siginfo: { readonly code: number; readonly address: number };
  /** `ucontext_t`. With `pointer`, the other offsets are in the struct to which that leads. */
  readonly context: { readonly pointer?: number; readonly sp: number; readonly pc: number };
}

const SIGSEGV = 11;
const MACOS_SIGBUS = 10;

const LINUX = {
  stdin: 'stdin',
  stderr: 'stderr',
  faultSignals: [SIGSEGV],
  sigaction: { size: 152, flags: 136 },
  SA_ONSTACK: 0x08000000,
  SA_SIGINFO: 4,
  SA_RESETHAND: 0x80000000 | 0,
  stack: { flags: 8, size: 16 },
  SS_DISABLE: 2,
  siginfo: { code: 8, address: 16 },
};

export const X86_LINUX: System = { ...LINUX, context: { sp: 160, pc: 168 } };

export const AARCH64_LINUX: System = { ...LINUX, context: { sp: 432, pc: 440 } };

export const AARCH64_MACOS: System = {
  stdin: '__stdinp',
  stderr: '__stderrp',
  faultSignals: [MACOS_SIGBUS, SIGSEGV],
  sigaction: { size: 16, flags: 12 },
  SA_ONSTACK: 1,
  SA_SIGINFO: 0x40,
  SA_RESETHAND: 4,
  stack: { flags: 16, size: 8 },
  SS_DISABLE: 4,
  siginfo: { code: 8, address: 24 },
  context: { pointer: 48, sp: 264, pc: 272 },
};
