"""What customers can do in chat, in one module for each command or topic."""
