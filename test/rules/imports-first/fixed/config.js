console.log(`mode is ${process.env.MODE_FOR_CONFIG}`);
