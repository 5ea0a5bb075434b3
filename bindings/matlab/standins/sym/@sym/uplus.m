function x = uplus(x)
end
