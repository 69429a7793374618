var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
resid; steady; a = 0.1;
resid
shocks; var e; periods 1; values 1; end;
simul(periods = 5);
