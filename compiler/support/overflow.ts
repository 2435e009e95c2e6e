// Reports a stack overflow from a signal handler. Each module puts its handler in front of the
// earlier one, passes on what is not its own, and leaves that chain when it is unloaded.

import type { Instruction } from '../ir/ir.js';
import { fail } from './failures.js';
import type { Library } from './library.js';
import type { Routine } from './routine.js';
import { PAGE, TEXT_END, TEXT_START } from './symbols.js';
import type { System } from './system.js';

/** Runs when the module is loaded. */
export const ON_LOAD = 'dil.on_load';

/**
 * What is installed: a jump to `body`, then two ints by which modules know each other's handlers.
 * It is aligned to its size, so looking for the mark in a stranger's code stays within one page.
 * Called with a signal's number negated, it returns the address of its record of the earlier action.
 */
export const HANDLER = {
  symbol: 'dil.handler',
  body: 'dil.on_signal',
  size: 16,
  markOffset: 8,
  mark: [0x2e6c6964, 0x31676973],
};

const ON_UNLOAD = 'dil.on_unload';
const INSTALL = 'dil.install_handler';
const REMOVE = 'dil.remove_handler';
const PASS_ON = 'dil.pass_signal_on';
const EARLIER_ACTIONS = 'dil.earlier_actions';

const SIG_DFL = 0;
const SIG_IGN = 1;
const STACK_T_SIZE = 24;
const SIGNAL_STACK_SIZE = 1 << 17;
/** A fault no further than this from the stack pointer is an overflow. */
const STACK_REACH = 2 * PAGE;
/** The codes of signals that a process sent lie outside 1 to this. */
const LAST_FAULT_CODE = 0xffff;

export function defineOverflowHandling(library: Library, system: System): void {
  library.variables.set(EARLIER_ACTIONS, system.faultSignals.length * system.sigaction.size);
  library.define(HANDLER.body, (r) => onSignal(r, library, system));
  library.define(PASS_ON, (r) => passOn(r, system));
  library.define(INSTALL, (r) => install(r, system));
  library.define(REMOVE, (r) => remove(r, system));
  library.define(ON_LOAD, (r) => {
    provideSignalStack(r, system);
    for (const signal of system.faultSignals) r.call(INSTALL, [signal]);
    // In a shared library, this runs at `dlclose`.
    r.callC('atexit', r.addressOf(ON_UNLOAD));
  });
  library.define(ON_UNLOAD, (r) => {
    for (const signal of system.faultSignals) r.call(REMOVE, [signal]);
  });
}

function earlierAction(r: Routine, system: System, signal: Instruction): Instruction {
  const index = r.compute('add', signal, -system.faultSignals[0]!);
  const offset = r.compute('multiply', index, system.sigaction.size);
  return r.advance(r.addressOf(EARLIER_ACTIONS), offset);
}

function onSignal(r: Routine, library: Library, system: System): void {
  const [signal, info, context] = [r.param('int'), r.param('pointer'), r.param('pointer')];
  r.when(signal, '<', 0, () =>
    r.return(earlierAction(r, system, r.compute('subtract', 0, signal))),
  );

  const notOurs = (): void => r.tailCall(PASS_ON, signal, info, context);
  const { pointer, pc, sp } = system.context;
  const registers = pointer === undefined ? context : r.load('pointer', context, pointer);
  const instruction = r.load('pointer', registers, pc);
  r.when(instruction, '<', r.addressOf(TEXT_START), notOurs);
  r.when(instruction, '>=', r.addressOf(TEXT_END), notOurs);
  const top = r.load('pointer', registers, sp);
  const address = r.load('pointer', info, system.siginfo.address);
  r.when(address, '>', r.advance(top, STACK_REACH), notOurs);
  r.when(top, '>', r.advance(address, STACK_REACH), notOurs);
  fail(library, r, null, 'stack overflow');
}

/** Does what the system would have done without our handler. */
function passOn(r: Routine, system: System): void {
  const [signal, info, context] = [r.param('int'), r.param('pointer'), r.param('pointer')];
  const earlier = earlierAction(r, system, signal);
  const handler = r.load('pointer', earlier);
  r.when(handler, '>', SIG_IGN, () => {
    const flags = r.load('int', earlier, system.sigaction.flags);
    const isForOnce = r.compute('and', flags, system.SA_RESETHAND);
    r.when(isForOnce, '!=', 0, () => r.store('pointer', earlier, 0, SIG_DFL));
    r.return(r.call(handler, [signal, info, context]));
  });

  // A fault happens again on return, and then ends the program. A signal that was sent does not.
  const code = r.load('int', info, system.siginfo.code);
  r.when(code, '>', 0, () => {
    r.when(code, '<=', LAST_FAULT_CODE, () => r.return(r.callC('sigaction', signal, earlier, 0)));
  });
  r.when(handler, '==', SIG_DFL, () => {
    r.callC('sigaction', signal, earlier, 0);
    r.callC('raise', signal);
  });
}

/** It is never freed, so it may outlive the module. */
function provideSignalStack(r: Routine, { stack, SS_DISABLE }: System): void {
  const description = r.local(STACK_T_SIZE);
  r.callC('sigaltstack', 0, description);
  r.when(r.compute('and', r.load('int', description, stack.flags), SS_DISABLE), '!=', 0, () => {
    const memory = r.callC('malloc', SIGNAL_STACK_SIZE);
    r.when(memory, '!=', 0, () => {
      r.store('pointer', description, 0, memory);
      r.store('int', description, stack.flags, 0);
      r.store('pointer', description, stack.size, SIGNAL_STACK_SIZE);
      r.callC('sigaltstack', description, 0);
    });
  });
}

/** Keeps the earlier action's mask and flags, since its handler will run inside ours. */
function install(r: Routine, system: System): void {
  const { sigaction, SA_ONSTACK, SA_SIGINFO, SA_RESETHAND } = system;
  const signal = r.param('int');
  const earlier = earlierAction(r, system, signal);
  const action = r.local(sigaction.size);
  r.callC('sigaction', signal, 0, earlier);
  r.callC('memcpy', action, earlier, sigaction.size);
  const wanted = SA_ONSTACK | SA_SIGINFO;
  const kept = r.compute('and', r.load('int', action, sigaction.flags), ~(wanted | SA_RESETHAND));
  r.store('int', action, sigaction.flags, r.compute('add', kept, wanted));
  r.store('pointer', action, 0, r.addressOf(HANDLER.symbol));
  r.callC('sigaction', signal, action, 0);
}

/** Follows the chain through other modules' handlers, and gives up at a stranger's. */
function remove(r: Routine, system: System): void {
  const signal = r.param('int');
  const earlier = earlierAction(r, system, signal);
  const ours = r.addressOf(HANDLER.symbol);
  const current = r.local(system.sigaction.size);
  r.callC('sigaction', signal, 0, current);
  r.when(r.load('pointer', current), '==', ours, () => {
    r.return(r.callC('sigaction', signal, earlier, 0));
  });

  r.loop([current], () => {
    const action = r.param('pointer');
    const handler = r.load('pointer', action);
    r.when(handler, '==', ours, () => {
      r.return(r.callC('memcpy', action, earlier, system.sigaction.size));
    });
    r.when(handler, '==', SIG_DFL, () => r.return());
    r.when(r.compute('and', r.load('int', action), HANDLER.size - 1), '!=', 0, () => r.return());
    HANDLER.mark.forEach((word, index) => {
      r.when(r.load('int', handler, HANDLER.markOffset + 4 * index), '!=', word, () => r.return());
    });
    return [r.call(handler, [r.compute('subtract', 0, signal)], 'pointer')];
  });
}
