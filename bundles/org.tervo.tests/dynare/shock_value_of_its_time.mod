var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
initval; y = 2; e = 1; end;
shocks; var e; periods 1 2; values (a) (y + e); end;
a = 0.25;
steady;
simul(periods = 5);
