import { PAB_FIELDS, type Pab } from '../../calls/pab';

/** The error's number. The other bits of its byte say more about the cause. */
const NUMBER_BITS = 0xe0;

export const [ERROR_FIELD] = PAB_FIELDS.filter(({ name }) => name === 'error');

/** `error` is an error byte, such as one of ERROR. */
export function failedWith(pab: Pab, error: number): boolean {
  return (pab.error & NUMBER_BITS) === error;
}
