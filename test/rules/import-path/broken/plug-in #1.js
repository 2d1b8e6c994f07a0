console.log('the plug-in ran');
