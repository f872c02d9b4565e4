"""Each module here adds one kind of data to the demo, through a function `plan(story)`."""
