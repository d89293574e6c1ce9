"""Tables, step 2: find a grid's header, and decide what each column means."""
