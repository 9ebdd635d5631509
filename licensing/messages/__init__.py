"""What people are told, and how: notices, questions for admins, links and languages."""
