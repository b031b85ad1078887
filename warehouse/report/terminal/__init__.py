"""What a build prints: a short answer and, if they are asked for, the details."""

WIDTH = 80
