window.answer = 42;
