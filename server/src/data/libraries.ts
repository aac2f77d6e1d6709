// The parsers load on first use, so that a worksheet which reads no file does not wait for them.
// Only `require` is both lazy and synchronous.

export const papaparse = () => require('papaparse') as typeof import('papaparse');
export const iconv = () => require('iconv-lite') as typeof import('iconv-lite');
export const fflate = () => require('fflate/browser') as typeof import('fflate');
export const saxes = () => require('saxes') as typeof import('saxes');
