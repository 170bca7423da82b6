export = (): typeof import('ignore') => require('ignore');
