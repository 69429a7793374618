var y; varexo e; parameters a b;
a = 0.5;
b = 1;
model; y = a*y(-1) + 0.2*y(+1) + b + e; end;
steady_state_model; b = 2*b; y = (b + e)/(0.8 - a); end;
steady;
shocks; var e; periods 1; values 1; end;
simul(periods = 5);
