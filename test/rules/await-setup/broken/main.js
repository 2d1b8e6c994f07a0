import('./setup.js').catch((error) => console.log(error.message));
