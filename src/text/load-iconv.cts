export = (): typeof import('iconv-lite') => require('iconv-lite');
