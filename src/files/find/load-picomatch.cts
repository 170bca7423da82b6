export = (): typeof import('picomatch') => require('picomatch');
