"""What every feature builds on: plans, views, the URL's values, colours and components."""
