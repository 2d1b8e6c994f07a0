console.log(`the package got a ${typeof require('node:os').platform}`);
