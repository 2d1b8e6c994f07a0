const { randomUUID } = await import('node:crypto');
console.log(`an id of ${randomUUID().length} characters`);
