// The run-time support that each module carries. Its symbols are local and hold a dot, which no DIL
// or C name can, so any number of modules link together. Input and output go through C's stdio.

import { BUILTINS, type BuiltinSymbol } from '../ir/builtins.js';
import type { ModuleSummary } from '../target.js';

/** Each takes the line in EDI. `index` also takes the index in EAX and the array in R11. */
export const FAIL = {
  index: 'dil.fail_index',
  null: 'dil.fail_null',
  zero: 'dil.fail_zero',
  negative: 'dil.fail_negative',
};
export const NEW_ARRAY = 'dil.new_array';
/** Starts a new chunk with room for EAX bytes. Takes the line in R11D, and changes only those two. */
export const REFILL = 'dil.refill';
/** The offset from FS of the thread's next free byte, which the end of its chunk follows. */
export const HEAP = 'dil.heap@gottpoff(%rip)';

const CHUNK_SIZE = 1 << 20;
const LARGEST_ARRAY_IN_CHUNK = CHUNK_SIZE / 16;
const SIGNAL_STACK_SIZE = 1 << 17;
/** More than any C function that we call needs. */
const C_STACK_SIZE = 16384;
const RUN_TIME_ERROR_STATUS = 70;

const libc = (name: string): string => `*${name}@GOTPCREL(%rip)`;

/** Overflows the stack here, if C would, so that stdio is never stopped half way. */
const PROBE = `subq $${C_STACK_SIZE}, %rsp
  testb %al, (%rsp)
  addq $${C_STACK_SIZE}, %rsp`;

const callsC = (name: string): string => `${PROBE}
  jmp ${libc(name)}`;

const BUILTIN_CODE: Record<BuiltinSymbol, string> = {
  [BUILTINS.printInt]: `movl %edi, %esi
  leaq .Lint_format(%rip), %rdi
  xorl %eax, %eax
  ${callsC('printf')}`,
  [BUILTINS.printBool]: `testl %edi, %edi
  leaq .Ltrue(%rip), %rdi
  leaq .Lfalse(%rip), %rax
  cmove %rax, %rdi
  ${callsC('puts')}`,
  [BUILTINS.putchar]: callsC('putchar'),
  [BUILTINS.getchar]: callsC('getchar'),
  [BUILTINS.read]: `pushq %rbx # the magnitude, or -1 before a digit
  pushq %rbp # 1 after a minus sign
  pushq %rdi
  ${PROBE}
  movq $-1, %rbx
  xorl %ebp, %ebp
1: call ${libc('getchar')}
  cmpl $32, %eax # white space is 32, and 9 to 13
  je 1b
  leal -9(%rax), %ecx
  cmpl $4, %ecx
  jbe 1b
  cmpl $43, %eax # +
  je 2f
  cmpl $45, %eax # -
  jne 3f
  incl %ebp
2: call ${libc('getchar')}
3: leal -48(%rax), %ecx
  cmpl $9, %ecx
  ja 4f
  imulq $10, %rbx, %rbx
  movl $0, %edx
  testq %rbx, %rbx
  cmovs %rdx, %rbx
  addq %rcx, %rbx
  leal 0x7fffffff(%rbp), %edx
  leaq .Ltoo_large(%rip), %rsi
  cmpq %rdx, %rbx
  jbe 2b
  jmp 5f
4: movl %eax, %edi
  movq stdin@GOTPCREL(%rip), %rsi
  movq (%rsi), %rsi
  call ${libc('ungetc')}
  leaq .Lno_integer(%rip), %rsi
  testq %rbx, %rbx
  js 5f
  movl %ebx, %eax
  negl %ebx
  testl %ebp, %ebp
  cmovne %ebx, %eax
  popq %rdi
  popq %rbp
  popq %rbx
  ret
5: popq %rdi
  jmp dil.fail`,
};

const SAVED_BY_REFILL = ['%rcx', '%rdx', '%rsi', '%rdi', '%r8', '%r9', '%r10', '%rbx', '%r12'];

const ALLOCATION = `
${REFILL}:
  pushq %rbp
  movq %rsp, %rbp
  ${SAVED_BY_REFILL.map((register) => `pushq ${register}`).join('\n')}
  andq $-16, %rsp
  leaq ${CHUNK_SIZE}(%rax), %rbx
  movq %rbx, %rdi
  movl %r11d, %esi
  call dil.allocate
  movq ${HEAP}, %r11
  movq %rax, %fs:(%r11)
  addq %rbx, %rax
  movq %rax, %fs:8(%r11)
  leaq -${8 * SAVED_BY_REFILL.length}(%rbp), %rsp
  ${SAVED_BY_REFILL.map((register) => `popq ${register}`)
    .reverse()
    .join('\n')}
  popq %rbp
  ret

dil.allocate: # RDI zeroed bytes, for line ESI
  pushq %rsi
  ${PROBE}
  movl $1, %esi
  call ${libc('calloc')}
  popq %rdi
  leaq .Lno_memory(%rip), %rsi
  testq %rax, %rax
  je dil.fail
  ret

${NEW_ARRAY}: # of EDI elements, for line ESI
  leaq 11(,%rdi,4), %rdx
  andq $-8, %rdx
  cmpq $${LARGEST_ARRAY_IN_CHUNK}, %rdx
  ja 3f
1: movq ${HEAP}, %r11
  movq %fs:(%r11), %rax
  leaq (%rax,%rdx), %rcx
  cmpq %fs:8(%r11), %rcx
  ja 2f
  movq %rcx, %fs:(%r11)
  movl %edi, (%rax)
  ret
2: movl %edx, %eax
  movl %esi, %r11d
  call ${REFILL}
  jmp 1b
3: pushq %rdi
  movq %rdx, %rdi
  call dil.allocate
  popq %rdi
  movl %edi, (%rax)
  ret
`;

const FAILURES = `
${FAIL.index}:
  testq %r11, %r11
  je ${FAIL.null}
  movl %eax, %edx
  movl (%r11), %ecx
  leaq .Lbad_index(%rip), %rsi
  jmp dil.fail
${FAIL.null}:
  leaq .Lnull(%rip), %rsi
  jmp dil.fail
${FAIL.zero}:
  leaq .Lzero(%rip), %rsi
  jmp dil.fail
${FAIL.negative}:
  leaq .Lnegative(%rip), %rsi
dil.fail: # at line EDI, with the format RSI and its further arguments EDX and ECX
  andq $-16, %rsp
  pushq %rdi
  pushq %rsi
  pushq %rdx
  pushq %rcx
  ${PROBE}
  xorl %edi, %edi
  call ${libc('fflush')}
  popq %r9
  popq %r8
  popq %rsi
  popq %rcx
  leaq .Lfile_name(%rip), %rdx
  movq stderr@GOTPCREL(%rip), %rdi
  movq (%rdi), %rdi
  xorl %eax, %eax
  call ${libc('fprintf')}
  movl $${RUN_TIME_ERROR_STATUS}, %edi
  call ${libc('exit')}
`;

/** Offsets are those of Linux's `siginfo_t`, `ucontext_t`, `stack_t` and `struct sigaction`. */
const STACK_OVERFLOW = `
dil.on_fault: # a fault in this module's code, close to the stack pointer, is an overflow
  movq 168(%rdx), %rax
  leaq dil.text_start(%rip), %rcx
  cmpq %rcx, %rax
  jb 1f
  leaq .Ltext_end(%rip), %rcx
  cmpq %rcx, %rax
  jae 1f
  movq 16(%rsi), %rax
  subq 160(%rdx), %rax
  addq $8192, %rax
  cmpq $16384, %rax
  ja 1f
  leaq .Loverflow(%rip), %rsi
  jmp dil.fail
1: pushq 8(%rsi) # any other goes to the earlier handler, when it happens again
  leaq dil.earlier_handler(%rip), %rsi
  xorl %edx, %edx
  call ${libc('sigaction')}
  popq %rax
  movl $11, %edi
  testl %eax, %eax
  jg 2f
  jmp ${libc('raise')} # one sent by a process would not
2: ret

dil.catch_faults: # runs before main
  subq $152, %rsp
  xorl %edi, %edi
  movq %rsp, %rsi
  call ${libc('sigaltstack')}
  testl $2, 8(%rsp) # SS_DISABLE
  je 1f
  movl $${SIGNAL_STACK_SIZE}, %edi
  call ${libc('malloc')}
  movq %rax, (%rsp)
  movl $0, 8(%rsp)
  movq $${SIGNAL_STACK_SIZE}, 16(%rsp)
  movq %rsp, %rdi
  xorl %esi, %esi
  call ${libc('sigaltstack')}
1: movq %rsp, %rdi
  movl $152, %ecx
  xorl %eax, %eax
  rep stosb
  leaq dil.on_fault(%rip), %rax
  movq %rax, (%rsp)
  movl $0x08000004, 136(%rsp) # SA_ONSTACK | SA_SIGINFO
  movl $11, %edi # SIGSEGV
  movq %rsp, %rsi
  leaq dil.earlier_handler(%rip), %rdx
  call ${libc('sigaction')}
  addq $152, %rsp
  ret
`;

const report = (message: string): string => `.string "%s:%d: runtime error: ${message}\\n"`;

const DATA = `
  .section .rodata
.Lint_format: .string "%d\\n"
.Ltrue: .string "true"
.Lfalse: .string "false"
.Lbad_index: ${report('index %d is out of range for an array of length %d')}
.Lnull: ${report('null access')}
.Lzero: ${report('division by zero')}
.Lnegative: ${report('negative array length')}
.Lno_memory: ${report('out of memory')}
.Lno_integer: ${report('read() found no integer')}
.Ltoo_large: ${report('read() found a number that does not fit in an int')}
.Loverflow: .string "%s: runtime error: stack overflow\\n"

  .local dil.earlier_handler
  .comm dil.earlier_handler, 152, 8

  .section .tbss,"awT",@nobits
  .p2align 3
dil.heap: .zero 16

  .section .init_array,"aw"
  .p2align 3
  .quad dil.catch_faults

  .section .note.GNU-stack,"",@progbits
`;

/** Weak, so that a C program's own `main` wins. */
function entryPoint({ symbol, hasResult }: NonNullable<ModuleSummary['main']>): string {
  return `
  .weak main
  .type main, @function
main:
  .cfi_startproc
  pushq %rax
  .cfi_def_cfa_offset 16
  call ${symbol}${hasResult ? '' : '\nxorl %eax, %eax'}
  popq %rcx
  .cfi_def_cfa_offset 8
  ret
  .cfi_endproc
`;
}

function quoted(text: string): string {
  const characters = Array.from(Buffer.from(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[^ -~]|["\\]/.test(character) ? `\\${byte.toString(8).padStart(3, '0')}` : character;
  });
  return `"${characters.join('')}"`;
}

/** Lays the assembly above out as the rest of the output is. */
function tabulated(assembly: string): string {
  return assembly
    .replace(/^(\S+:) (?!#)/gm, '$1\n')
    .replace(/^ *(\.?[a-z][\w.]*)(?: (.*))?$/gm, (_, name: string, operands?: string) =>
      operands === undefined ? `\t${name}` : `\t${name}\t${operands}`,
    );
}

/** Procedures go in subsection 1, so that the support, written last, lies outside their lines. */
export function moduleStart(fileName: string): string {
  return `\t.file\t1 ${quoted(fileName)}\n\t.text\t1\n`;
}

export function moduleEnd(fileName: string, { replacements, main }: ModuleSummary): string {
  const builtins = Object.values(BUILTINS).map((symbol) => {
    const own = replacements.get(symbol);
    return own === undefined
      ? `\n${symbol}:\n${BUILTIN_CODE[symbol]}\n`
      : `\n.set ${symbol}, ${own}\n`;
  });
  return tabulated(`.Ltext_end:

# Run-time support
  .section .rodata
.Lfile_name: .string ${quoted(fileName)}
  .text 0
dil.text_start:
${main === null ? '' : entryPoint(main)}${builtins.join('')}${ALLOCATION}${FAILURES}${STACK_OVERFLOW}${DATA}`);
}
