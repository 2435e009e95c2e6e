// What `--target` may name.

import { AAPCS64, APPLE_ARM64 } from './aarch64/index.js';
import { ELF } from './assembly/elf.js';
import { MACH_O } from './assembly/mach-o.js';
import type { Platform } from './assembly/module.js';
import { AARCH64_LINUX, AARCH64_MACOS, X86_LINUX } from './support/system.js';
import { X86 } from './x86/index.js';

export const PLATFORMS = {
  'x86_64-linux': { machine: X86, format: ELF, system: X86_LINUX },
  'aarch64-linux': { machine: AAPCS64, format: ELF, system: AARCH64_LINUX },
  'aarch64-macos': { machine: APPLE_ARM64, format: MACH_O, system: AARCH64_MACOS },
} satisfies Record<string, Platform>;

export type PlatformName = keyof typeof PLATFORMS;
export const PLATFORM_NAMES = Object.keys(PLATFORMS) as PlatformName[];
