var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e + e(-1); end;
shocks; var e; periods 0:1; values 1; end;
simul(periods = 5);
