import type { Memory } from '../../machine/memory/memory';
import { isSram, WINDOWS } from '../../machine/memory/pages';
import type { Call } from '../call';
import type { Handlers } from '../handlers';
import { wrapHandlers } from '../handlers';
import type { Tasks } from '../tasks/tasks';
import { NO_PAGE, withoutTrailingHoles, type PageList, type PagePool } from './pagePool';

const OK = 0;
const TOO_FEW_PAGES = 1;
const PAGE_ZERO = 2;
const NO_SUCH_PAGE = 3;
const BAD_TYPE = 5;
const UNKNOWN_TYPE = 6;
const CLASH = 7;
const TOO_SMALL = 8;

const LAST_TYPE = 254;
/** MDOS keeps all lists in one table, which is full at about this length. */
const LONGEST_LIST = 430;

/** Library 7. Each operation returns its error code. */
export function memoryHandlers(memory: Memory, pool: PagePool, tasks: Tasks): Handlers {
  const ownPages = (): PageList => tasks.current.pages;

  /** Leaves holes where these pages were, in the list and in the mapper. */
  function remove(pages: PageList): void {
    tasks.setPages(withoutTrailingHoles(ownPages().map((page) => (pages.includes(page) ? undefined : page))));
    for (const window of WINDOWS) {
      if (pages.includes(memory.page(window))) memory.setPage(window, NO_PAGE);
    }
  }

  function available(call: Call): number {
    call.setRegister(1, pool.free.length);
    call.setRegister(2, pool.free.filter(isSram).length);
    call.setRegister(3, pool.total);
    return OK;
  }

  function allocate(call: Call, count: number, first: number, preferFast: number): number {
    if (count === 0) return OK;
    if (first > LONGEST_LIST) return TOO_SMALL;
    const before = ownPages();
    if (pool.typesIn(before.slice(first, first + count)).size > 0) return CLASH;
    const after = pool.fill(before, first, count, preferFast !== 0);
    if (!after) return TOO_FEW_PAGES;
    tasks.setPages(after);
    const added = after.flatMap((page, n) => (before[n] === undefined ? (page ?? []) : []));
    call.setRegister(1, added.length);
    call.setRegister(2, added.filter(isSram).length);
    return OK;
  }

  function release(_: Call, count: number, first: number): number {
    if (count === 0) return OK;
    if (first === 0) return PAGE_ZERO;
    const range = ownPages().slice(first, first + count);
    const freed = range.filter((page) => pool.isPrivate(page));
    remove(freed);
    pool.giveBack(freed);
    return OK;
  }

  function map(_: Call, taskPage: number, window: number): number {
    if (taskPage === 0 || window === 0) return PAGE_ZERO;
    const page = ownPages().at(taskPage);
    if (page === undefined || window >= WINDOWS.length) return NO_SUCH_PAGE;
    memory.setPage(window, page);
    return OK;
  }

  function getMap(call: Call, buffer: number, size: number): number {
    const listed = ownPages().slice(0, size);
    listed.forEach((page, n) => call.writeByte(buffer + n, page ?? NO_PAGE));
    call.setRegister(1, listed.length);
    return listed.length < ownPages().length ? TOO_SMALL : OK;
  }

  function share(_: Call, count: number, first: number, type: number): number {
    if (count === 0) return OK;
    if (first === 0) return CLASH;
    if (type === 0 || type > LAST_TYPE || pool.groupPages(type)) return BAD_TYPE;
    const range = ownPages().slice(first, first + count);
    if (!range.every((page) => pool.isPrivate(page))) return CLASH;
    if (range.length < count) return NO_SUCH_PAGE;
    pool.share(type, range);
    return OK;
  }

  function detach(_: Call, type: number): number {
    const pages = pool.groupPages(type);
    if (!pages) return UNKNOWN_TYPE;
    if (!pool.typesIn(ownPages()).has(type)) return OK;
    remove(pages);
    pool.leave(type);
    return OK;
  }

  function attach(call: Call, type: number, first: number): number {
    if (type === 0 || type > LAST_TYPE) return UNKNOWN_TYPE;
    if (first === 0) return PAGE_ZERO;
    const pages = pool.groupPages(type);
    if (!pages) return UNKNOWN_TYPE;
    const before = ownPages();
    if (before.slice(first, first + pages.length).some((page) => page !== undefined)) return CLASH;
    if (first < before.length) {
      tasks.setPages(before.toSpliced(first, pages.length, ...pages));
    } else {
      call.warn(`memory.attach attaches nothing beyond the task's last page, ${before.length - 1}, as on MDOS`);
    }
    pool.join(type);
    return OK;
  }

  function groupSize(call: Call, type: number): number {
    const pages = pool.groupPages(type);
    if (!pages) return UNKNOWN_TYPE;
    call.setRegister(1, pages.length);
    return OK;
  }

  const operations = { available, allocate, release, map, getMap, share, detach, attach, groupSize };
  return wrapHandlers(operations, (operation, call) => {
    call.setRegister(0, operation(call, call.register(1), call.register(2), call.register(3)));
  });
}
