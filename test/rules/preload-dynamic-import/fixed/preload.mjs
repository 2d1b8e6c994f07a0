const os = await import('node:os');
console.log(`the preload got a ${typeof os.platform}`);
