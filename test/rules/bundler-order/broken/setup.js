globalThis.unit = 'km';
