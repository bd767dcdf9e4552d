package model

// LoadWithin is Load with other limits.
var LoadWithin = loadWithin
