var y x; varexo e;
model(differentiate_forward_vars);
# next = y(+1);
x = x(-1) + e;
y = 0.9*next + 0.1*x;
end;
shocks; var e; periods 1; values 1; end;
simul(periods = 5);
