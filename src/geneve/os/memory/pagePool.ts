import { inPage, isRam, isSram, PAGE_COUNT, pageOf } from '../../machine/memory/pages';

/** The EPROM, which stands for "nothing". */
export const NO_PAGE = 0xff;
/** One of the OS's own, which every program finds at >E000 and may use. */
export const COMMON_PAGE = 0x13;
/** The command interpreter's header, and so the first task's parent. */
export const INTERPRETER_PAGE = 0x06;

const LAST_LOW_SYSTEM_PAGE = 0x16;
const OTHER_SYSTEM_PAGES = [0x32, 0xe8];

/** A task's physical pages, by its own page numbers. It never ends in a hole. */
export type PageList = readonly (number | undefined)[];

interface SharedGroup {
  readonly type: number;
  readonly pages: readonly number[];
  readonly users: number;
}

export interface PagePoolState {
  /** The last one goes out next. */
  readonly free: readonly number[];
  readonly groups: readonly SharedGroup[];
}

/** Pages that MDOS keeps for itself. They stay empty here, so that programs get the same pages as on MDOS. */
export function isSystemPage(page: number): boolean {
  return page <= LAST_LOW_SYSTEM_PAGE || OTHER_SYSTEM_PAGES.includes(page);
}

/** The physical address behind one of a task's own. */
export function physicalAddressIn(pages: PageList, address: number): number {
  return inPage(pages[pageOf(address)] ?? NO_PAGE, address);
}

export function withoutTrailingHoles(pages: PageList): PageList {
  return Array.from(pages.slice(0, pages.findLastIndex((page) => page !== undefined) + 1));
}

/** The physical pages that no task has to itself: free ones, and shared groups. */
export class PagePool {
  readonly total: number;
  private state: PagePoolState;

  constructor() {
    const ram = Array.from({ length: PAGE_COUNT }, (_, page) => page).filter(isRam);
    this.total = ram.length;
    this.state = { free: ram.filter((page) => !isSystemPage(page)), groups: [] };
  }

  get free(): readonly number[] {
    return this.state.free;
  }

  /** The page of that kind that was freed last, or else one of the other kind. The pool must not be empty. */
  take(preferFast: boolean): number {
    const { free } = this.state;
    const page = free.findLast((candidate) => isSram(candidate) === preferFast) ?? free[free.length - 1];
    this.state = { ...this.state, free: free.filter((other) => other !== page) };
    return page;
  }

  giveBack(pages: readonly number[]): void {
    this.state = { ...this.state, free: [...this.state.free, ...pages] };
  }

  /** The list with the holes of a range filled. Undefined, with nothing taken, if too few pages are free. */
  fill(list: PageList, first: number, count: number, preferFast: boolean): PageList | undefined {
    const owned = list.slice(first, first + count).filter((page) => page !== undefined);
    if (count - owned.length > this.free.length) return undefined;
    const filled = [...list];
    for (let n = first; n < first + count; n++) filled[n] ??= this.take(preferFast);
    return Array.from(filled);
  }

  /** Frees a list's private pages and leaves its groups. */
  releaseAll(list: PageList): void {
    const types = this.typesIn(list);
    const [header, ...rest] = list;
    this.giveBack([...rest, header].filter((page) => this.isPrivate(page)));
    for (const type of types) this.leave(type);
  }

  isPrivate(page: number | undefined): page is number {
    return page !== undefined && this.typeOf(page) === undefined;
  }

  typeOf(page: number | undefined): number | undefined {
    return this.state.groups.find((group) => page !== undefined && group.pages.includes(page))?.type;
  }

  typesIn(list: PageList): Set<number> {
    return new Set(list.flatMap((page) => this.typeOf(page) ?? []));
  }

  groupPages(type: number): readonly number[] | undefined {
    return this.state.groups.find((group) => group.type === type)?.pages;
  }

  share(type: number, pages: readonly number[]): void {
    this.state = { ...this.state, groups: [...this.state.groups, { type, pages, users: 1 }] };
  }

  join(type: number): void {
    this.countUsers(type, 1);
  }

  leave(type: number): void {
    this.countUsers(type, -1);
  }

  save(): PagePoolState {
    return this.state;
  }

  restore(state: PagePoolState): void {
    this.state = state;
  }

  private countUsers(type: number, change: number): void {
    const groups = this.state.groups.map((group) =>
      group.type === type ? { ...group, users: group.users + change } : group,
    );
    this.state = { ...this.state, groups: groups.filter((group) => group.users > 0) };
    this.giveBack(groups.flatMap((group) => (group.users > 0 ? [] : group.pages)));
  }
}
