// The colour scheme, and the handles between the panes.

import { byId } from './dom.js';
import { attempt } from './store.js';

const SCHEME_KEY = 'dilgen scheme';
/** In per cent. */
const SHARE = { least: 15, most: 85, step: 5 };

/** The system's scheme holds until the user picks the other. */
export function connectScheme(): void {
  const { style } = document.documentElement;
  style.colorScheme = attempt(() => localStorage.getItem(SCHEME_KEY)) ?? '';
  byId('scheme').onclick = () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const next = (style.colorScheme || system) === 'dark' ? 'light' : 'dark';
    style.colorScheme = next === system ? '' : next;
    attempt(() => localStorage.setItem(SCHEME_KEY, style.colorScheme));
  };
}

export function connectHandles(): void {
  const main = document.querySelector('main')!;
  for (const handle of document.querySelectorAll<HTMLElement>('[role=separator]')) {
    const resize = (wanted: number): void => {
      const share = Math.round(Math.min(Math.max(wanted, SHARE.least), SHARE.most) * 10) / 10;
      handle.ariaValueNow = String(share);
      main.style.setProperty(`--${handle.id}`, `${share}%`);
    };
    handle.onpointerdown = (event) => {
      event.preventDefault();
      handle.setPointerCapture(event.pointerId);
    };
    handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (!handle.hasPointerCapture(pointerId)) return;
      const { x, y, width, height } = main.getBoundingClientRect();
      const isUpright = handle.ariaOrientation === 'vertical';
      resize(100 * (isUpright ? (clientX - x) / width : (clientY - y) / height));
    };
    handle.onkeydown = ({ key }) => {
      const sign = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
      if (sign) resize(Number(handle.ariaValueNow) + sign * SHARE.step);
    };
  }
}
