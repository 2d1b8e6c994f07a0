const { validate } = await import('uuid');
console.log(`uuid gave a ${typeof validate}`);
process.exit();
