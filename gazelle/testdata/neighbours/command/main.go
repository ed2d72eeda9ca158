package main

func main() { NewLexer("") }
