module example.invalid/games

go 1.26
