// Afterwards every used value has a location. Lifetimes choose in order of weight. One that crosses
// calls takes a register that they preserve, or is put aside around each call, or lives in the
// frame, whichever costs least.

import type { Instruction, Procedure } from '../ir/ir.js';
import { coalesce } from './coalesce.js';
import { CLOBBER, Lifetimes, type Lifetime } from './lifetimes.js';
import { FIRST_SLOT, NOWHERE, registerArguments, type RegisterSet } from './locations.js';
import { Occupancy } from './occupancy.js';

/** A store and a load. */
const SAVE_COST = 2;
const NO_CALLS = -1;

/**
 * The frame's slots hold, in order: arguments for calls, the procedure's own slots, and then values
 * without a register and registers put aside.
 */
export class Allocation {
  /** The location of the procedure's own slot 0. */
  readonly firstOwnSlot: number;
  /** The callee-saved registers in use. */
  readonly preserved: number[] = [];
  readonly makesCalls: boolean;
  /** For each caller-saved register that lives across a call, its slot during the call. */
  readonly shelters: { register: number; slot: number }[] = [];
  private nextSlot: number;
  private readonly registers: RegisterSet;
  private readonly lifetimes: Lifetimes;
  private readonly occupancy: Occupancy;

  constructor(procedure: Procedure, registers: RegisterSet) {
    const lifetimes = new Lifetimes(procedure, registers);
    coalesce(procedure, lifetimes);
    this.registers = registers;
    this.lifetimes = lifetimes;
    this.occupancy = new Occupancy(lifetimes.end);
    this.makesCalls = lifetimes.calls.length > 0;

    let stackArguments = 0;
    for (const call of lifetimes.calls) {
      stackArguments = Math.max(
        stackArguments,
        call.args.length - registerArguments(registers, call),
      );
    }
    this.firstOwnSlot = FIRST_SLOT + stackArguments;
    this.nextSlot = this.firstOwnSlot + procedure.slotCount;

    if (registers.clobberedByDivision !== NOWHERE) {
      for (const { position } of lifetimes.divisions) {
        const at = position + CLOBBER;
        this.occupancy.take(registers.clobberedByDivision, [at, at + 1]);
      }
    }
    const leaders = lifetimes.all.filter(({ mergedInto }) => mergedInto === null);
    for (const lifetime of leaders.sort(heaviestFirst)) this.place(lifetime);
    for (const lifetime of lifetimes.all) lifetime.value.location = lifetime.leader.location;
  }

  get slotCount(): number {
    return this.nextSlot - FIRST_SLOT;
  }

  isLiveAcross(register: number, call: Instruction): boolean {
    return this.occupancy.isTakenAt(register, call.position + CLOBBER);
  }

  private place(lifetime: Lifetime): void {
    const register = this.choose(lifetime);
    lifetime.location = register === NOWHERE ? this.nextSlot++ : register;
    if (register !== NOWHERE) this.occupancy.take(register, lifetime.ranges);
  }

  private choose(lifetime: Lifetime): number {
    const { ranges, weight } = lifetime;
    const crossings = this.makesCalls ? this.callsCrossed(ranges) : NO_CALLS;
    if (crossings === NO_CALLS) {
      const register = this.freeCallerSaved(lifetime);
      return register !== NOWHERE ? register : this.freeCalleeSaved(lifetime, weight);
    }
    const shelterCost = crossings * SAVE_COST;
    let register = this.freeCalleeSaved(lifetime, Math.min(weight, shelterCost));
    if (register !== NOWHERE || shelterCost >= weight) return register;
    register = this.freeCallerSaved(lifetime);
    if (register === NOWHERE) return this.freeCalleeSaved(lifetime, weight);
    if (!this.shelters.some((shelter) => shelter.register === register)) {
      this.shelters.push({ register, slot: this.nextSlot++ });
    }
    return register;
  }

  private freeCallerSaved({ ranges, partner, preferred }: Lifetime): number {
    const { callerSaved } = this.registers;
    if (preferred !== NOWHERE && this.occupancy.isFree(preferred, ranges)) return preferred;
    if (partner !== null) {
      const { location, preferred: wanted } = partner.leader;
      const shared = location === NOWHERE ? wanted : location;
      if (callerSaved.includes(shared) && this.occupancy.isFree(shared, ranges)) return shared;
    }
    return this.firstFree(callerSaved, ranges);
  }

  /** Brings a further register into use only if that costs less than `otherCost`. */
  private freeCalleeSaved({ ranges }: Lifetime, otherCost: number): number {
    const { preserved } = this;
    const { calleeSaved, preserveCost } = this.registers;
    const register = this.firstFree(preserved, ranges);
    if (register !== NOWHERE) return register;
    if (preserved.length === calleeSaved.length || otherCost < preserveCost) return NOWHERE;
    preserved.push(calleeSaved[preserved.length]!);
    return preserved[preserved.length - 1]!;
  }

  private firstFree(candidates: readonly number[], ranges: readonly number[]): number {
    for (const register of candidates) if (this.occupancy.isFree(register, ranges)) return register;
    return NOWHERE;
  }

  /** The summed frequency of the calls within the ranges, or NO_CALLS. */
  private callsCrossed(ranges: readonly number[]): number {
    const { callFrequencies } = this.lifetimes;
    let sum = NO_CALLS;
    for (let i = 0; i < ranges.length; i += 2) {
      const first = this.callsBefore(ranges[i]!);
      const end = this.callsBefore(ranges[i + 1]!);
      if (end > first) sum = Math.max(sum, 0) + callFrequencies[end]! - callFrequencies[first]!;
    }
    return sum;
  }

  private callsBefore(position: number): number {
    const { calls } = this.lifetimes;
    let low = 0;
    for (let high = calls.length; low < high;) {
      const middle = (low + high) >> 1;
      if (calls[middle]!.position + CLOBBER < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function heaviestFirst(one: Lifetime, other: Lifetime): number {
  if (one.weight === other.weight) return 0;
  return one.weight > other.weight ? -1 : 1;
}
