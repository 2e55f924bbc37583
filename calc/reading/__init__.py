"""From a message to a `Statement`: tidy, find the mentions, bind them. Nothing here knows a task."""
