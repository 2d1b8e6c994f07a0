console.log(`an id of ${crypto.randomUUID().length} characters`);
