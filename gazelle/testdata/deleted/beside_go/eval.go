package beside_go
